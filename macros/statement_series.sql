{#
    Statements as the quality rules compare them, with flows at a yearly rate. Series 0 is a company's fiscal years.
    Each length of interim has a series of its own, in which the years are only witnesses. So an interim is held
    against the years beside it, and never condemns one. A rule reports the rows that have `is_judged`.
#}
{% macro statement_series(model) -%}
    (
        select *, is_interim = (series > 0) as is_judged
        from (
            select
                * replace (
                    {%- for amount in flow_amounts() %}
                        {{ amount }} * (12 / months) as {{ amount }}{{ ',' if not loop.last }}
                    {%- endfor %}
                ),
                unnest(if(is_interim, [months], list_append(interim_lengths, 0))) as series
            from {{ ref(model) }}
            where is_needed
        )
    )
{%- endmacro %}

{# For messages: "year to 2023-12-31", or "9 months to 2023-09-30". #}
{% macro period_label() -%}
    format('{} to {}', if(months = 12, 'year', months || ' months'), period_end)
{%- endmacro %}
