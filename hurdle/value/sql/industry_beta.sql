select
    scheme,
    industry,
    title,
    region,
    betas.n_companies,
    n_unlevered,
    beta_levered,
    beta_unlevered,
    beta_unlevered_low as low,
    beta_unlevered_high as high,
    correlation,
    reason
from industry_betas as betas
left join industries using (as_of, scheme, industry)
where
    as_of = $as_of and method = $method and variant = $variant
    and scheme = $scheme and industry = $industry and region = $region
