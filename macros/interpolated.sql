{# A column's nulls filled along a straight line between its neighbours in `position`, and flat beyond the ends. #}
{% macro interpolated(value, position, partition='') -%}
    {%- set points = {} -%}
    {%- for side, direction in [('before', 'asc'), ('after', 'desc')] -%}
        {%- set window = 'over (' ~ partition ~ ' order by ' ~ position ~ ' ' ~ direction ~ ')' -%}
        {%- do points.update({
            side: 'last_value(' ~ value ~ ' ignore nulls) ' ~ window,
            side ~ '_at': 'last_value(if(' ~ value ~ ' is null, null, ' ~ position ~ ') ignore nulls) ' ~ window
        }) -%}
    {%- endfor -%}
    coalesce(
        {{ value }},
        {{ points.before }} + ({{ points.after }} - {{ points.before }})
        * ({{ position }} - {{ points.before_at }}) / nullif({{ points.after_at }} - {{ points.before_at }}, 0),
        {{ points.before }},
        {{ points.after }}
    )
{%- endmacro %}
