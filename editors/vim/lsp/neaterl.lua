return {
  cmd = { "neaterl", "lsp" },
  filetypes = { "neaterl" },
  -- Lock files come first, since each application of an umbrella may have a configuration.
  root_markers = { "rebar.lock", "mix.lock", "rebar.config", "mix.exs", "Emakefile", "erlang.mk", ".git" },
}
