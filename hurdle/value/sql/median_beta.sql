-- The median of the members' own unlevered betas.
select median(beta_unlevered) as beta_unlevered, count(beta_unlevered) as n_unlevered
from industry_members as members
inner join company_screening using (as_of, method, variant, company_id)
where
    as_of = $as_of and method = $method and variant = $variant
    and scheme = $scheme and industry = $industry and members.status = 'healthy' and is_unlevered
