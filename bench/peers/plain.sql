\ir copy.sql
\ir models.sql
