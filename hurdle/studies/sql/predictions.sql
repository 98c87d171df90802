-- One row for each company and beta known on the date of a build.
select
    as_of,
    company_id,
    'company' as kind,
    concat_ws('/', lookback, estimator, nullif(return_basis, 'total')) as predictor,
    beta
from company_betas
-- A window that ended years ago is only a part of a method's average.
where lookback not like '%ago'
union all
select as_of, company_id, 'industry', method || '/' || variant, beta
from peer_betas
where figure = 'levered'
union all
-- This lists a method even when it has no beta at all.
select as_of, null, 'industry', method || '/' || variant, null
from methods
