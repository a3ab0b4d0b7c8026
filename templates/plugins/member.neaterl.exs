# The neaterl plugin starts here. `neaterl plugin mix` writes it, and leaves an edited one alone.
# It loads the umbrella's plugin. Where this application is all there is, as in a package, it runs
# neaterl itself if the generated Erlang is not current.
plugin = Path.expand("../../../neaterl.exs", __DIR__)

current? = fn source ->
  text = File.read!(source)
  sums = for each <- [text, String.replace(text, "\r\n", "\n")], do: Base.encode16(:erlang.md5(each), case: :lower)
  erlang = String.trim_trailing(source, "n")
  File.regular?(erlang) and String.contains?(File.read!(erlang), sums)
end

if File.regular?(plugin) do
  Code.require_file(plugin)
else
  File.cd!(Path.dirname(__DIR__), fn ->
    sources = Path.wildcard("*/**/*.{erln,hrln}") |> Enum.reject(&String.starts_with?(&1, ~w(_build/ deps/ test/)))

    with [source | _] = stale <- Enum.reject(sources, current?) do
      program = System.find_executable("neaterl") || Mix.raise("#{source} needs translating, and neaterl is not on the PATH.")
      folders = Enum.uniq(for each <- stale, do: "./" <> Path.dirname(each))
      {output, status} = System.cmd(program, ["generate" | folders], stderr_to_stdout: true)
      if status != 0, do: Mix.raise(output)
    end
  end)
end
