-- One row for each SIC, basis, period and statistic: the whole book in long form.
with medians as (
    select
        members.sic,
        figure,
        median(value) as middle,
        count(value) as n_companies,
        -- A code in finance may hold a company that is not, and the reverse.
        case
            when members.sic like '6%' and regexp_matches(figure, 'unlevered|_rpr_') then 'financial_company'
            when count(value) = 0 then min(reason)
            when count(value) < {{ var('min_figure_coverage') }} * count(*) then 'too_few_companies'
        end as no_median
    from {{ ref('kroll_members') }} as members
    inner join {{ ref('kroll_figures') }} using (company_id)
    where status = 'healthy'
    group by members.sic, figure
)

select sic, basis, period, statistic, value, n_companies, reason, oldest_accounts, median_accounts, newest_accounts
from {{ ref('kroll_ratios') }}
union all
select sic, basis, 'latest', figure, value, n_companies, reason, null, null, null
from {{ ref('kroll_figures') }}
where basis != 'company'
union all
select sic, 'median', 'latest', figure, if(no_median is null, middle, null), n_companies, no_median, null, null, null
from medians
