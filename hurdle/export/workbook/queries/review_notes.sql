-- The rates come first, as they bear on every industry.
select scheme, industry, title, review_notes.* exclude (as_of, scheme, industry)
from review_notes
left join industries using (as_of, scheme, industry)
where as_of = getvariable('as_of')
order by scheme != 'sic' nulls first, scheme, industry, method, variant, region != 'global', region, basis, rule, detail
