-- One row for each current finding on a peer, or on the market's data.
select company_id, rule, action, detail
from {{ ref('data_issues') }}
-- These are about the book's methods, on a market of the peers alone.
anti join {{ ref('method_findings') }} using (rule)
left join study.peers using (company_id)
where is_current
order by position asc nulls last, rule asc, detail asc
