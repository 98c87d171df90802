-- One row for each group: the standard errors that go with its published betas, and their degrees of freedom.
{{ config(materialized='ephemeral') }}

select group_id, std_error, unlevered_std_error, n_months - 1 as degrees_of_freedom
from {{ ref('group_errors') }}
anti join {{ ref('shrunk_means') }} using (group_id)
union all
select group_id, shrunk.std_error, shrunk.unlevered_std_error, least(n_months, n_in_market) - 1
from {{ ref('shrunk_errors') }} as shrunk
inner join {{ ref('group_errors') }} using (group_id)
