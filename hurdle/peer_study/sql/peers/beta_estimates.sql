-- The book's estimates, but for those that lean on every other company's beta.
with judged as (
    select *, estimator in ('vasicek', 'peer_group') as needs_market from {{ ref('book_beta_estimates') }}
)

select
    * exclude (needs_market) replace (
        if(needs_market, null, beta) as beta,
        if(needs_market, null, std_error) as std_error,
        if(needs_market, null, r_squared) as r_squared,
        if(needs_market, 'needs_whole_market', reason) as reason
    )
from judged
