"""The paper as code: `rdqm` is §2, `idqm` §3 and `oqm` §4. Internal; use `miopspec` itself."""
