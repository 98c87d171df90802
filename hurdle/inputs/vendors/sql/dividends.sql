-- yfinance at times gives every dividend times an exchange rate, though its closes are adjusted for the true ones.
-- Undoing the adjustment would then multiply past closes, so dividends are held against the cash that was paid.
create macro min_dividend_factor() as 20;
create macro max_sound_factor() as 3;  -- in a download that has the fault
create macro max_usual_payout() as 0.2;  -- of the adjusted close, for one payment

create table payments as
with payers as (
    select company_id from found.prices
    where dividend > 0
),

days as (
    select *, lag(adj_close) over (partition by company_id order by date) as earlier_adj_close
    from found.prices
    semi join payers using (company_id)
)

select * from days
where dividend > 0 and least(close, adj_close, earlier_adj_close) > 0;

create table dividend_factors as
with years as (
    select company_id, period_end, currency, dividends from found.fundamentals
    where coalesce(months, 12) = 12
    union all
    select company_id, period_end, currency, dividends from own.fundamentals
    where coalesce(months, 12) = 12
),

paid as (
    select years.*, shares_outstanding, is_as_reported, counted.date
    from years
    asof inner join reported_counts as counted on years.company_id = counted.company_id and period_end <= counted.date
    where dividends > 0 and shares_outstanding > 0
),

paid_per_share as (
    select
        company_id,
        period_end,
        currency,
        dividends / shares_outstanding / coalesce((
            select product(ratio) from known_splits
            where known_splits.company_id = paid.company_id and known_splits.date > paid.date and paid.is_as_reported
        ), 1) as per_share
    from paid
),

quoted as (
    select
        company_id,
        coalesce(given.currency, chosen_histories.currency) as currency,
        basis,
        payments._file,
        -- A dividend that the adjustment does hold shows as a leap of the adjusted close. The models deal with that.
        sum(ln(adj_close / earlier_adj_close)) < sum(ln(1 + dividend / close)) / 2 as is_not_in_adjustment,
        count(*) >= 3 and list_median(arg_max(dividend / earlier_adj_close, date, 5)) > max_usual_payout()
            as is_incredible
    from payments
    inner join chosen_histories on target = 'prices' and company_id = id
    left join own.companies as given using (company_id)
    group by all
),

yearly as (
    select
        quoted.company_id,
        sum(dividend) / per_share / if(quoted.currency in ('GBX', 'ZAC', 'ILA'), 100, 1) as factor
    from quoted
    inner join paid_per_share
        on
            quoted.company_id = paid_per_share.company_id
            -- GBP and GBX, like the other such pairs, differ in the last letter.
            and coalesce(paid_per_share.currency[:2] = quoted.currency[:2], true)
    inner join payments on quoted.company_id = payments.company_id and period_end - payments.date between 0 and 364
    group by quoted.company_id, quoted.currency, period_end, per_share
),

own_factors as (
    select company_id, median(factor) as own_factor from yearly
    group by company_id
),

measured as (
    select
        quoted.*,
        own_factor,
        -- The fault is of a whole download, whose median is nearer the truth than one company's accounts.
        if(count(own_factor) over peers >= 3, median(own_factor) over peers, null) as usual_factor,
        avg(is_not_in_adjustment::integer) over peers > 0.5 as are_most_not_in_adjustment
    from quoted
    left join own_factors using (company_id)
    window peers as (partition by currency)
)

select
    company_id,
    basis,
    _file,
    usual_factor > min_dividend_factor() and coalesce(own_factor > max_sound_factor(), true) as is_usual,
    case
        when is_usual then usual_factor
        when own_factor is not null then own_factor
        when is_incredible then 'infinity'::double
    end as factor
from measured
where if(is_usual, are_most_not_in_adjustment, is_not_in_adjustment) and factor > min_dividend_factor();

update found.prices
set
    close = if(basis = 'undoable', adj_close + (close - adj_close) / factor, close),
    dividend = if(isfinite(factor), dividend / factor, null)
from dividend_factors
where prices.company_id = dividend_factors.company_id;

-- What is left is an adjusted close alone, which understates a dividend payer's past market caps.
delete from found.shares
where company_id in (
        select company_id from dividend_factors
        where basis = 'undoable' and isinf(factor)
    );

insert into notes
select
    'prices',
    _file,
    company_id,
    'dividend_unit',
    if(isfinite(factor), 'repaired', 'excluded'),
    format(
        'Its dividends {}.{}',
        if(
            isfinite(factor),
            format(
                'were divided by {:.0f}, the factor by which {} show as paid',
                factor,
                if(is_usual, 'most files in its currency exceed what statements', 'they exceed what its statements')
            ),
            'are too large for its prices, and no statement confirms them. They were left out'
        ),
        case
            when basis = 'both' then ''
            when isfinite(factor) then ' Past closes are thus estimates. For exact ones, download Close and Adj Close.'
            else ' For market caps, add a download that has both Close and Adj Close.'
        end
    )
from dividend_factors;
