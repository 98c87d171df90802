-- One vendor's statements for each company, because vendors date and define a fiscal year differently.
create table ranked_statements as
select
    company_id,
    preference,
    min(_file) as _file,
    case
        when company_id in (select company_id from own.fundamentals) then 'your own fundamentals table'
        when preference > min(preference) over rivals then arg_min(min(_file), preference) over rivals
    end as superseded_by
from statements
group by company_id, preference
window rivals as (partition by company_id);

insert into found.fundamentals by name
select
    -- The SEC's facts have no columns to lack.
    statements.* exclude (preference) replace (
        coalesce(has_debt_column, true) as has_debt_column, coalesce(has_cash_column, true) as has_cash_column
    )
from statements
inner join ranked_statements using (company_id, preference)
where superseded_by is null;

insert into notes
select
    'fundamentals', _file, company_id, 'source_not_used', 'warned',
    format('Its statements of {} were not used: they come from {}.', company_id, superseded_by)
from ranked_statements
where superseded_by is not null
union all
select distinct
    'fundamentals', _file, null, 'restated_statements', 'warned',
    'It holds each year as last restated, under the date of first publication, so past dates see later corrections.'
from ranked_statements
where superseded_by is null and preference = 3
union all
select
    'fundamentals',
    _file,
    null,
    'leases_in_debt',
    'warned',
    'From 2019 Compustat''s debt includes operating leases. To take them out, add LLC and LLLT if you have them.'
from statements
semi join found.fundamentals using (company_id, _file)
where preference = 1 and year(period_end) >= 2019
group by _file
having count(lease_liabilities) = 0 and greatest(max(short_term_debt), max(long_term_debt)) > 0;

-- Restated counts, moved to the basis of the prices as far as the known splits allow.
create table rebased_counts as
select
    * replace (
        shares_outstanding * coalesce((
            select product(ratio) from known_splits
            where known_splits.company_id = restated_counts.company_id and known_splits.date > basis_on
        ), 1) as shares_outstanding
    ),
    basis_on > last_on + 31 or (basis_on < last_on - 31 and not states_splits) as is_basis_in_doubt
from restated_counts
inner join price_spans using (company_id)
qualify row_number() over (partition by company_id, preference, date order by basis_on desc, size desc) = 1;

insert into counts by name
select company_id, date, shares_outstanding, preference, _file from rebased_counts;

create table chosen_counts as
with doubts as (
    select
        rebased_counts.company_id,
        preference,
        max(basis_on) as basis_on,
        any_value(last_on) as last_on,
        -- Worth a hundred times both its sales and its assets: the count is on another basis than the price.
        arg_max(close * shares_outstanding / size, rebased_counts.date) > 100 as is_absurd
    from rebased_counts
    asof left join closes on rebased_counts.company_id = closes.company_id and rebased_counts.date >= closes.date
    where is_basis_in_doubt
    group by all
),

dividend_payers as (
    select company_id from found.fundamentals
    where dividends > 0
    union all
    select company_id from own.fundamentals
    where dividends > 0
),

best as (
    select company_id, min(preference) as preference, arg_min(_file, (preference, _file)) as _file
    from counts
    where
        company_id not in (select company_id from own.shares)
        and company_id not in (select company_id from uncounted)
        and company_id not in (
            select company_id from own.fundamentals
            where shares_outstanding is not null
        )
    group by company_id
)

select
    *,
    coalesce(is_absurd, false) or company_id in (
        select id from chosen_histories
        where target = 'prices' and basis = 'dividends' and id in (select company_id from dividend_payers)
    ) as is_withheld
from best
left join doubts using (company_id, preference);

insert into found.shares by name
select counts.* exclude (preference)
from counts
inner join chosen_counts using (company_id, preference)
where not is_withheld;

insert into notes
select
    'shares',
    _file,
    company_id,
    'share_basis_unknown',
    case when is_absurd then 'excluded' else 'warned' end,
    format(
        'Its share counts of {} are on the split basis of about {}, and the prices end on {}. {} '
        || 'Download both at the same time, or add the company''s facts from the SEC.',
        company_id, basis_on, last_on,
        case
            when is_absurd then 'Together they give an absurd market cap, so the counts were not used.'
            else 'If the shares split in between, its market caps are wrong.'
        end
    )
from chosen_counts
where basis_on is not null and (is_absurd or not is_withheld)
union all
select
    'prices',
    chosen_histories._file,
    id,
    'adjusted_close_only',
    case when is_withheld then 'excluded' else 'warned' end,
    format(
        'Its closes of {} are adjusted for dividends, which suits returns but understates past market caps. {}'
        || 'For market caps, add a download that has both Close and Adj Close.',
        id, case when is_withheld then 'The company pays dividends, so it has no market cap. ' else '' end
    )
from chosen_histories
left join chosen_counts on id = company_id
where target = 'prices' and basis = 'dividends'
union all
select
    'prices', _file, id, 'unknown_adjustment', 'warned',
    'It does not say what its closes are adjusted for. They were taken to be adjusted for splits alone.'
from chosen_histories
where target = 'prices' and basis = 'unknown';

delete from found.classifications
where scheme in (select scheme from own.classifications);
