#!/usr/bin/env escript
%% Prints `module:function/arity` for each export of erts, kernel and stdlib that takes one
%% argument, or whose spec has a fun as the first of several.
-mode(compile).

main([]) ->
    [io:format("~s:~s/~b~n", [Module, Name, Arity])
     || App <- [erts, kernel, stdlib],
        File <- filelib:wildcard(filename:join(code:lib_dir(App), "src/*.erl")),
        Module <- [list_to_atom(filename:basename(File, ".erl"))],
        {module, _} <- [code:ensure_loaded(Module)],
        Forms <- [forms(File)],
        {Name, Arity} <- Module:module_info(exports),
        Arity =:= 1 orelse takes_fun_first({Name, Arity}, Forms)].

forms(File) ->
    Includes = [filename:join(code:lib_dir(App), "include") || App <- [kernel, stdlib]],
    {ok, Forms} = epp:parse_file(File, [{includes, Includes}]),
    [Form || {attribute, _, _, _} = Form <- Forms].

takes_fun_first(Function, Forms) ->
    Signatures = [Each || {attribute, _, spec, {Named, All}} <- Forms, Named =:= Function, Each <- All],
    lists:any(fun(Signature) -> starts_with_fun(Signature, [], Forms) end, Signatures).

starts_with_fun({type, _, bounded_fun, [Signature, Constraints]}, [], Forms) ->
    Bounds = [{Name, Type} || {type, _, constraint, [_, [{var, _, Name}, Type]]} <- Constraints],
    starts_with_fun(Signature, Bounds, Forms);
starts_with_fun({type, _, 'fun', [{type, _, product, Parameters}, _]}, Bounds, Forms) ->
    Parameters =/= [] andalso is_fun(hd(Parameters), Bounds, Forms).

is_fun({type, _, Name, _}, _, _) -> Name =:= 'fun' orelse Name =:= function;
is_fun({ann_type, _, [_, Type]}, Bounds, Forms) -> is_fun(Type, Bounds, Forms);
is_fun({var, _, Name}, Bounds, Forms) -> is_fun(proplists:get_value(Name, Bounds), Bounds, Forms);
is_fun({user_type, _, Name, Arguments}, _, Forms) ->
    lists:any(fun(Type) -> is_fun(Type, [], Forms) end,
              [Type || {attribute, _, type, {Named, Type, Variables}} <- Forms,
                       Named =:= Name, length(Variables) =:= length(Arguments)]);
is_fun(_, _, _) -> false.
