select company_id, name, data_issues.* exclude (as_of, company_id)
from data_issues
left join companies using (as_of, company_id)
where as_of = getvariable('as_of')
-- Current findings come first. A file from an older Hurdle has no such column, so it is read by name from the row.
order by to_json(data_issues).is_current = 'false' is true, columns(*)
