-- One row for each company, method and figure: the beta of its narrowest industry with enough peers, without itself.
with candidates as (
    select
        as_of,
        company_id,
        method,
        variant,
        industry,
        -- A shrunk beta needs no minimum: it leans on its parent's.
        if(averaging = 'shrunk', 0, getvariable('min_peers')) as min_peers,
        -- A company is left out of its own industry, as one without a share price would be.
        coalesce(members.status = 'healthy', false) as is_member,
        unnest([
            {
                'figure': 'levered',
                'beta': if(is_member, beta_levered_without, betas.beta_levered),
                'n_peers': n_companies - is_member::integer
            },
            {
                'figure': 'unlevered',
                'beta': if(is_member, beta_unlevered_without, betas.beta_unlevered),
                'n_peers': n_unlevered - coalesce(is_member and is_unlevered, false)::integer
            }
        ], recursive := true)
    from industry_betas as betas
    inner join methods using (as_of, method, variant)
    inner join company_classifications using (as_of, scheme, industry)
    left join company_screening using (as_of, method, variant, company_id)
    left join industry_members as members using (as_of, method, variant, scheme, industry, company_id)
    where scheme = getvariable('scheme') and region = 'global'
)

select
    as_of,
    company_id,
    method,
    variant,
    figure,
    first(beta order by n_peers asc, length(industry) desc, industry asc) as beta
from candidates
where beta is not null and n_peers >= min_peers
group by as_of, company_id, method, variant, figure
