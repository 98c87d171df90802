"""Export to a PostgreSQL schema, in one transaction.

`meta_tables` lists Hurdle's tables. Integers become bigint, and a zero byte in text becomes U+FFFD.
"""
