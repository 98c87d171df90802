-- One row for the build: all that is needed to repeat it.
with files as (
    select
        list(
            struct_pack(kind, table_name, file, sha256, row_count)
            order by kind, table_name, file, sha256
        ) as inputs
    from {{ ref('build_inputs') }}
)

select
    as_of,
    is_simulated,
    currency,
    versions,
    format_version::integer as format_version,
    settings,
    to_json(inputs)::varchar as inputs,
    defaults
from {{ ref('build_date') }}
cross join {{ source('provenance', 'invocation') }}
cross join files
