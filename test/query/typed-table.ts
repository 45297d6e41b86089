/** One column of each kind: an ordinary row, a row of extremes and a row of nulls. */
export const TYPED_TABLE = `
  create table public.typed (
    id int, small smallint, big bigint, amount numeric(18, 2), ratio numeric, single real, double float8, flag bool,
    day date, clock time, wall timestamp, instant timestamptz, "Note" text, words text[], days date[], shares numeric[]
  );
  insert into public.typed values
    (1, 2, 3, 4.5, 0.25, 1.5, 0.1, true, '2023-01-31', '08:30', '2023-03-12 02:30', '2023-07-01 12:00-04', 'é "x"',
     '{a,"b,c",NULL,"NULL"}', '{2020-02-29}', '{1.5,NULL}'),
    (2, -32768, 9223372036854775807, -9999999999999999.99, -12345678901234567890.000000000000000001, 'Infinity',
     -1e-300, false, '0099-12-31', '23:59:59.999999', '1969-12-31 23:59:59.000001', '1899-12-30 00:00:00.5+00', '',
     '{}', '{}', '{-0.001}');
  insert into public.typed (id) values (3)`;
