{#
    dbt builds each model under another name and swaps it in, to protect readers. The scratch database has none,
    and the swap costs more than most of these models take to run.
#}
{% materialization table, adapter='duckdb' %}
    {{ return(create_in_place('table')) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {{ return(create_in_place('view')) }}
{% endmaterialization %}

{# hurdle/build/reuse.py decides whether the last build's table or view can stay. #}
{% macro create_in_place(kind, create_statement=none) %}
    {% set request = {'model': this.schema ~ '.' ~ this.identifier, 'kind': kind, 'sql': compiled_code, 'kept': []} %}
    {% do adapter.store_relation('hurdle', none, [], '', '', dict(request, step='keep')) %}
    {% if request.kept %}
        {% do store_raw_result('main', message='KEPT', code='KEPT', rows_affected=0) %}
    {% else %}
        {% set existing = load_cached_relation(this) %}
        {% if existing %}
            {% do adapter.drop_relation(existing) %}
        {% endif %}
        {% call statement('main', auto_begin=false) %}
            {{ create_statement or (
                create_table_as(false, this, compiled_code) if kind == 'table' else create_view_as(this, compiled_code)
            ) }}
        {% endcall %}
        {% do adapter.store_relation('hurdle', none, [], '', '', dict(request, step='record')) %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type=kind)]}) }}
{% endmacro %}
