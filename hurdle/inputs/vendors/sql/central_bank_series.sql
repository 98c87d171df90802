create table given_series (bank varchar, series varchar, date date, value double, _file varchar);
