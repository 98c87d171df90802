-- SimFin's three statements, joined by fiscal year. Its costs and outflows are negative, and its interest is net.
create table simfin_years as
with linked as (
    select
        *,
        max(greatest(publish_date, restated_date)) over (partition by _file) as file_made_on
    from raw_simfin_statements
    qualify simfin_id in (select simfin_id from simfin_links)
),

income as (
    select * from linked
    where fiscal_period = 'FY' and coalesce(revenue, net_income) is not null
    qualify row_number() over (partition by simfin_id, report_date order by file_made_on desc, _file asc) = 1
),

balance as (
    select * from linked
    where total_assets is not null
    qualify row_number() over (partition by simfin_id, report_date order by file_made_on desc, _file asc) = 1
),

cash_flow as (
    select * from linked
    where fiscal_period = 'FY' and operating_cash_flow is not null
    qualify row_number() over (partition by simfin_id, report_date order by file_made_on desc, _file asc) = 1
)

select
    company_id,
    report_date as period_end,
    greatest(income.publish_date, balance.publish_date, cash_flow.publish_date) as filed_on,
    income.currency,
    income.revenue as sales,
    -income.cost_of_revenue as cogs,
    -income.sga as sga,
    coalesce(cash_flow.depreciation, -income.depreciation) as depreciation,
    income.operating_income,
    case when income.interest_expense_net <= 0 then -income.interest_expense_net end as interest_expense,
    income.abnormal_gains as special_items,
    income.pretax_income,
    -income.tax_benefit as income_tax,
    income.net_income,
    case
        when income.net_income > income.net_income_common then income.net_income - income.net_income_common
    end as preferred_dividends,
    case when cash_flow.operating_cash_flow is not null then -coalesce(cash_flow.dividends_paid, 0) end as dividends,
    case when cash_flow.change_in_fixed_assets <= 0 then -cash_flow.change_in_fixed_assets end as capex,
    balance.cash,
    balance.total_current_assets as current_assets,
    balance.total_assets,
    balance.total_current_liabilities as current_liabilities,
    balance.short_term_debt,
    balance.long_term_debt,
    balance.preferred_equity,
    balance.total_equity - coalesce(balance.preferred_equity, 0) as book_equity,
    coalesce(balance.has_debt_column, false) as has_debt_column,
    coalesce(balance.has_cash_column, false) as has_cash_column,
    income._file,
    income.shares_basic,
    income.file_made_on,
    is_same_security
from income
left join balance using (simfin_id, report_date)
left join cash_flow using (simfin_id, report_date)
inner join simfin_links using (simfin_id);

insert into statements by name
select * exclude (shares_basic, file_made_on, is_same_security), 3 as preference from simfin_years;

insert into restated_counts by name
select
    company_id,
    case when filed_on > period_end then filed_on else period_end + 90 end as date,
    shares_basic as shares_outstanding,
    file_made_on as basis_on,
    greatest(sales, total_assets) as size,
    4 as preference,
    _file
from simfin_years
where is_same_security and shares_basic > 0;

insert into found.classifications by name
select distinct company_id, 'simfin_' || level as scheme, title as industry, _file
from (
    unpivot (
        select company_id, sector, industry, industries._file
        from simfin_links
        inner join raw_simfin_companies using (simfin_id)
        inner join raw_simfin_industries as industries using (industry_id)
    ) on sector, industry into name level value title
);

insert into notes
select
    'fundamentals',
    _file,
    null,
    'source_not_used',
    'warned',
    'It was not used: fiscal years are read from SimFin''s annual files, starting from the income statements.'
from raw_simfin_statements
group by _file
having
    (select count_if(fiscal_period = 'FY' and revenue is not null) from raw_simfin_statements as every_file) = 0
    or count(distinct fiscal_period) > 2;
