-- One row for each subject with enough returns: its loadings on the five Fama-French factors.
with company_markets as (
    -- A company's returns are in its index's currency, so its factors must be too.
    select 'company:' || company_id as subject_id, index_currency
    from {{ ref('stg_companies') }}
    inner join {{ ref('index_currencies') }} using (index_id)
),

subjects as (
    select subject_id, coalesce(index_currency, currency) as currency
    from {{ ref('kroll_subjects') }}
    left join company_markets using (subject_id)
),

fits as (
    select
        subject_id,
        factor_model(list(stock_return), [list(mkt_rf), list(smb), list(hml), list(rmw), list(cma)]) as fit
    from {{ ref('kroll_returns') }}
    inner join subjects using (subject_id)
    inner join {{ ref('stg_factors') }} using (currency, month_end)
    where return_basis = 'excess'
    group by subject_id
)

select
    subject_id,
    {% for factor in ['market', 'smb', 'hml', 'rmw', 'cma'] %}
        fit.slopes[{{ loop.index }}] as {{ factor }}_loading{{ ',' if not loop.last }}
    {% endfor %}
from fits
where fit.n_obs >= {{ var('min_window_share') }} * 60 and abs(fit.slopes[1]) <= {{ var('max_beta') }}
