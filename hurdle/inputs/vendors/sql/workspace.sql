-- What the readers share. `_file` is the label of the file, archive member or sheet that a row came from.
create table files (label varchar, _number integer);

create table notes (
    table_name varchar, _file varchar, company_id varchar, rule varchar, action varchar, detail varchar
);

-- Each ticker as a vendor wrote it, and in its standard spelling.
create table spellings (written varchar, ticker varchar);

-- What vendors say of a ticker. For each column the lowest preference wins.
create table profiles (
    ticker varchar, name varchar, cik bigint, country varchar, exchange varchar, sic varchar, is_adr boolean,
    is_common boolean,
    preference integer, position integer, _file varchar
);

-- The companies that have prices, and the standard ticker of each.
create table listings (ticker varchar, company_id varchar);

-- Price histories that compete to be a company's or an index's. `basis` says what their closes are adjusted for.
create table histories (
    series integer, written varchar, basis varchar, target varchar, id varchar, currency varchar, _file varchar
);
create table quote_series (series integer, kind varchar, basis varchar);

-- Statements and share counts that compete to be a company's. The lowest preference wins, for all its years.
create table statements as select *, 0 as preference from found.fundamentals;
create table counts as select *, 0 as preference from found.shares;

-- Exchange rates that compete to be a currency's. The lowest preference wins.
create table offered_rates as select *, 0 as preference from found.fx_rates;

create view known_splits as
select company_id, date, ratio from own.splits
union all
select company_id, date, ratio from found.splits;

create table public_floats (company_id varchar, date date, public_float double);
create table fred_series (series varchar, kind varchar, subject varchar, preference integer);
create table market_indices (company_id varchar, market_index varchar, _file varchar);

create macro four_digit_sic(code) as case when code between 100 and 9999 then lpad(code::varchar, 4, '0') end;

-- Splits are simple fractions, which Yahoo rounds to three decimals, and stock dividends are round percentages.
create macro is_odd_ratio(ratio) as ratio > 1 and not (
    list_bool_or([abs(ratio - round(ratio * old) / old) < 0.0006 for old in [6, 7, 8, 9, 10, 20]])
    or (ratio < 1.1 and abs(ratio - round(ratio * 200) / 200) < 0.00001)
);

-- Two vendors' counts of the same shares differ by less than this.
create macro max_count_gap() as 1.05;

-- Counts that a vendor has restated for every split up to `basis_on`. `size` is the larger of sales and assets.
create table restated_counts (
    company_id varchar, date date, shares_outstanding double, basis_on date, size double, preference integer,
    _file varchar
);

-- Companies whose price may be of a receipt, so that no vendor's count of ordinary shares suits it.
create table uncounted (company_id varchar);
