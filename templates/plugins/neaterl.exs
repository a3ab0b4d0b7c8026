# The neaterl plugin starts here. `neaterl plugin mix` writes it, and leaves an edited one alone.
# It has each .erln and .hrln translated beside itself, and leaves the rest to Mix.

# A dependency may bring its own copy.
unless Code.ensure_loaded?(Mix.Tasks.Compile.Neaterl) do
  defmodule Mix.Tasks.Compile.Neaterl do
    @moduledoc false
    use Mix.Task.Compiler
    @recursive true

    # The plugin's Erlang modules are the lines of this file that start with `#|`.
    @erlang for "#|" <> line <- String.split(File.read!(__ENV__.file), "\n"), into: "", do: line <> "\n"

    defmacro __before_compile__(_) do
      quote do
        defoverridable project: 0
        def project, do: Mix.Tasks.Compile.Neaterl.configure(super())
      end
    end

    def configure(project) do
      {others, rest} = Enum.split_while(project[:compilers] || Mix.compilers(), &(&1 != :erlang))

      # The alias serves `mix compile.erlang`, which runs no other compiler.
      aliases = project[:aliases] || []
      steps = ["compile.neaterl" | List.wrap(aliases[:"compile.erlang"] || "compile.erlang")]

      Keyword.merge(project,
        aliases: Keyword.put(aliases, :"compile.erlang", steps),
        compilers: others ++ [:neaterl | rest],
        # Generated files use this macro to have messages name their sources.
        erlc_options: Enum.uniq([{:d, :NEATERL} | project[:erlc_options] || []])
      )
    end

    @impl true
    def run(arguments) do
      options = Mix.Project.config()[:erlc_options]
      strict? = "--warnings-as-errors" in arguments or :warnings_as_errors in options
      Mix.Task.Compiler.after_compiler(:erlang, &name_sources/1)

      case call(:generate, [root(), folders(), strict?]) do
        {:ok, []} ->
          {:noop, []}

        {:ok, changed} ->
          call(:remove_beams, [changed, [to_charlist(Mix.Project.compile_path())]])
          {:ok, []}

        {:error, text} ->
          Mix.raise(to_string(text))
      end
    end

    @impl true
    def clean do
      with {:error, text} <- call(:clean, [root(), folders()]), do: Mix.raise(to_string(text))
    end

    # IEx's r/1 compiles the source that a .beam names, and would load old code from a generated file.
    defp name_sources(result) do
      for source <- call(:sources, [folders()]),
          beam = Path.join(Mix.Project.compile_path(), Path.basename(source, ".erln") <> ".beam"),
          {:ok, _, chunks} <- [:beam_lib.all_chunks(to_charlist(beam))],
          {id = ~c"CInf", bytes} <- chunks,
          info = :erlang.binary_to_term(bytes),
          :filename.extension(info[:source] || ~c"") == ~c".erl" do
        info = List.keyreplace(info, :source, 0, {:source, :filename.absname(source)})
        chunks = List.keyreplace(chunks, id, 0, {id, :erlang.term_to_binary(info)})
        File.write!(beam, elem(:beam_lib.build_module(chunks), 1))
      end

      result
    end

    defp root, do: to_charlist(File.cwd!())

    defp folders do
      project = Mix.Project.config()
      includes = for {:i, folder} <- project[:erlc_options], do: to_charlist(folder)
      own = Enum.filter(includes, &call(:is_within, [root(), &1]))
      named = Enum.map([project[:erlc_include_path] | project[:erlc_paths]], &to_charlist/1)
      folders = Enum.filter(named ++ own, &File.dir?/1)
      # A package may hold generated files without their sources, and those must stay.
      dependency? = project[:deps_app_path] || project[:app_path]
      if dependency? && call(:sources, [folders]) == [], do: [], else: folders
    end

    defp call(function, arguments) do
      # A dependency's rebar.config.script may have loaded its own copy.
      unless :erlang.module_loaded(:neaterl_build) do
        [_comment | modules] = String.split(@erlang, "\n-module")
        Enum.each(modules, &load("-module" <> &1))
      end

      apply(:neaterl_build, function, arguments)
    end

    defp load(source) do
      options = [:no_copt, :no_ssa_opt, :no_postopt]
      {:ok, module, beam} = :compile.noenv_forms(parse(to_charlist(source)), options)
      {:module, _} = :code.load_binary(module, ~c"neaterl.exs", beam)
    end

    defp parse(chars) do
      case :erl_scan.tokens([], chars, 1) do
        {:done, {:ok, tokens, _}, rest} -> [elem(:erl_parse.parse_form(tokens), 1) | parse(rest)]
        _ -> []
      end
    end
  end
end
