-- Grbenic's equations 27 to 29. `full_values` and `trial_values` hold one row for each indicator and correction.
with compared as (
    select
        trial,
        len(removed) as days_removed,
        beta_decile,
        size_segment,
        thinned.kind,
        thinned.name,
        thinned.last_quote_beta / whole.last_quote_beta - 1 as beta_change,
        case
            when thinned.kind = 'correction' then thinned.value / whole.last_quote_beta
            -- These start from zero, or nearly, so they have no relative change: the plain change stands in.
            when regexp_matches(thinned.name, 'zero|^lm$') then abs((thinned.value - whole.value) / beta_change)
            else abs((thinned.value / whole.value - 1) / beta_change)
        end as ratio
    from trials
    inner join liquid_stocks using (company_id)
    inner join trial_values as thinned on trial = thinned.company_id
    inner join full_values as whole on trials.company_id = whole.company_id and thinned.name = whole.name
    where whole.value is not null
)

-- A ratio with no logarithm, such as a negative beta's, is the worst of errors. Leaving it out would reward it.
select
    * exclude (beta_change, ratio),
    case when ratio > 0 and isfinite(ratio) then abs(ln(ratio)) else 'infinity'::double end as error
from compared
