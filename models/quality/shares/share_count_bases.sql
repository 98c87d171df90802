-- One row for each share count: whether it is sound, which is to be on the one basis that is trusted for its company.
-- That is the basis that fits the accounts, then the latest, then the commonest.
{{ config(materialized='ephemeral') }}

with counts as materialized (
    select changes.*, is_adr
    from {{ ref('share_count_changes') }} as changes
    inner join {{ ref('stg_companies') }} using (company_id)
),

bases as (
    select
        *,
        count(*) over same_basis as n_on_basis,
        -- An ADR's statements count ordinary shares, of which one receipt may hold any number.
        is_adr and bool_and(is_from_statement) over same_basis as may_be_ordinary,
        -- A last count far below its rival may be one class of several, or the only one on the prices' basis.
        replaced_on is null and not is_adr and fits_accounts and not is_overtraded
        and rival_count / shares_outstanding
        between {{ var('match_tolerance') }} and {{ var('max_doubtful_share_factor') }}
            as may_be_one_class,
        may_be_one_class and rival_count / shares_outstanding >= {{ var('min_jump') }} as is_unsettled
    from counts
    window same_basis as (
        partition by company_id order by log({{ var('min_jump') }}, basis) range between 1 preceding and 1 following
    )
),

trusted_bases as (
    select
        company_id,
        first(
            basis order by
                fits_accounts desc,
                replaced_on is null
                and (n_on_basis > 1 or is_adr or change between 1 and {{ var('min_unit_error') }}) desc,
                n_on_basis desc,
                date desc
        ) as trusted_basis
    from bases
    where not is_overtraded and not may_be_ordinary
    group by company_id
    having bool_or(is_unsettled) is not true
)

select
    *,
    not is_overtraded
    and {{ factor_between('basis', 'trusted_basis') }} < {{ var('min_jump') }} is true as is_sound,
    if(is_sound, shares_outstanding, null) as sound_count
from bases
left join trusted_bases using (company_id)
