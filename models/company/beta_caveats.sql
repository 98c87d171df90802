-- One row for each company, lookback, return basis and reason to doubt its usable OLS beta.
with fits as (
    select *
    from {{ ref('company_regressions') }}
    inner join {{ ref('return_windows') }} using (window_id, lookback, return_basis)
    where reason is null and abs(ols.beta) <= {{ var('max_beta') }}
),

-- The market's neighbouring period counts if its correlation is beyond chance and above the same period's.
-- For days a third of it is enough, as when dates are out for part of the year.
mistimed as (
    select
        company_id,
        window_id,
        frequency,
        greatest(checks.previous_correlation, checks.next_correlation) as other_correlation,
        sign(ols.beta) * sqrt(ols.r_squared) as correlation,
        format(
            'Its {} returns correlate {:.2f} with the market''s {} {}, and {:.2f} with the same one. {}, so betas on '
            || 'short periods understate its risk. Check its dates, or use an index with its trading hours.',
            lookback, other_correlation, if(other_correlation = checks.next_correlation, 'next', 'previous'),
            case frequency when 'daily' then 'day' when 'monthly' then 'month' else 'week' end, correlation,
            if(
                other_correlation = checks.next_correlation,
                'Its prices are dated early, or it closes after the index',
                'It closes before the index, trades late, or its prices are dated late'
            )
        ) as detail
    from fits
    where
        other_correlation * sqrt(ols.n_obs) > {{ var('min_t_statistic') }}
        and other_correlation > correlation / if(frequency = 'daily', 3, 1)
),

caveats as (
    select
        company_id,
        window_id,
        'rests_on_one_return' as rule,
        format(
            'Its {} OLS beta on {} returns is {:.2f}, but {:.2f} without the return to {}. Check the prices then.',
            lookback, return_basis, ols.beta, checks.beta_without, most_influential_on
        ) as detail,
        abs(ols.beta - checks.beta_without) as severity
    from fits
    where
        abs(ols.beta - checks.beta_without) > greatest(
            {{ var('max_one_return_shift') }} * greatest(abs(checks.beta_without), 1),
            {{ var('max_one_return_errors') }} * checks.std_error_without
        )
    union all
    -- A day out of step is a fifth of a week too.
    select fits.company_id, fits.window_id, 'mistimed_returns', detail, other_correlation
    from fits
    inner join mistimed
        on
            fits.company_id = mistimed.company_id
            and (fits.window_id = mistimed.window_id or mistimed.frequency = 'daily' and fits.frequency like 'weekly%')
    union all
    select company_id, window_id, 'price_gap', detail, 0
    from fits
    inner join {{ ref('price_gaps') }} using (company_id)
    where paused_on > starts_on and resumed_on < ends_on
)

select
    company_id,
    lookback,
    return_basis,
    rule,
    max(severity) as severity,
    arg_max(detail, (severity, detail)) as detail
from caveats
inner join {{ ref('return_windows') }} using (window_id)
group by all
