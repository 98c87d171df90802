select * exclude (as_of) rename (value as rate)
from assumptions_used
where as_of = getvariable('as_of') and name != 'factor_years'
order by currency, country, name
