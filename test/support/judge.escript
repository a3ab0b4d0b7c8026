#!/usr/bin/env escript
%% OTP's own scanner and parser, as the judge of the tests.
%%   parse FILE       FILE holds texts, each after its 32-bit size. Prints a line for each:
%%                    `ok`, `error LINE REASON`, or `crash REASON`.
%%   same WANT GOT    Prints each .erl and .hrl under WANT whose tokens or comments differ under
%%                    GOT, then how many were compared.
%%   left ERL NEAT    Prints, as JSON, what share of the punctuation under ERL is left under NEAT.
-mode(compile).

main(["parse", File]) ->
    {ok, Bytes} = file:read_file(File),
    [io:format("~ts~n", [try verdict(Text) catch error:Why -> io_lib:format("crash ~0P", [Why, 9]) end]) || <<Size:32, Text:Size/binary>> <= Bytes];
main(["same", Want, Got]) ->
    Files = filelib:wildcard("**/*.{erl,hrl}", Want),
    Parent = self(),
    Halves = tuple_to_list(lists:split(length(Files) div 2, Files)),
    Differs = fun(File) -> spelling(Want, File) =/= spelling(Got, File) end,
    [spawn_link(fun() -> Parent ! {differing, lists:filter(Differs, Half)} end) || Half <- Halves],
    [io:format("~ts differs~n", [File]) || _ <- Halves, File <- receive {differing, Found} -> Found end],
    io:format("~b compared~n", [length(Files)]);
main(["left", Erlang, Neat]) ->
    Files = filelib:wildcard("**/*.{erl,hrl}", Erlang),
    Parent = self(),
    spawn_link(fun() -> Parent ! tally(Erlang, Files) end),
    #{ends := Ends, marks := Marks, closers := Closers, lines := Lines} = After = tally(Neat, [File ++ "n" || File <- Files]),
    #{ends := AllEnds, marks := AllMarks, lines := AllLines, dots := Forms} = receive Before -> Before end,
    io:format("{\"ends\":~f,\"marks\":~f,\"closers\":~f,\"verbatim\":~f,\"lines\":~f}~n",
              [Ends / AllEnds, Marks / AllMarks, Closers / (AllLines div 20), maps:get(verbatim, After, 0) / Forms, Lines / AllLines]).

tally(Folder, Files) ->
    Count = fun(Key, Counts) -> maps:update_with(Key, fun(N) -> N + 1 end, 1, Counts) end,
    lists:foldl(fun(File, Counts) -> lists:foldl(Count, Counts, features(scan(Folder, File, []))) end, #{}, Files).

features(Tokens) ->
    Lines = maps:values(maps:groups_from_list(fun erl_scan:line/1, Tokens)),
    [ends || {'end', _} <- Tokens] ++ [dots || {dot, _} <- Tokens] ++ [lines || _ <- Lines] ++
        [marks || Line <- Lines, lists:member(element(1, lists:last(Line)), [',', ';', dot])] ++
        [closers || [First | _] <- Lines, lists:member(element(1, First), [')', ']', '}', '>>'])] ++
        [verbatim || [{'-', _}, {atom, _, erlang}] <- Lines].

verdict(Text) ->
    Keyword = fun(Word) -> erl_scan:reserved_word(Word) orelse Word =:= 'maybe' orelse Word =:= 'else' end,
    Chars = unicode:characters_to_list(Text) ++ "\n",
    case {parse(Chars, []), parse(Chars, [{reserved_word_fun, Keyword}])} of
        {Plain, WithMaybe} when Plain =:= ok; WithMaybe =:= ok -> "ok";
        {Plain, WithMaybe} ->
            {error, {Line, _, Reason}} = max(Plain, WithMaybe),
            io_lib:format("error ~b ~0P", [Line, lists:flatten([Reason]), 60])
    end.

parse(Chars, Options) ->
    case erl_scan:string(Chars, 1, Options) of
        {ok, Tokens, _} ->
            case parse_forms(Tokens) of
                ok -> ok;
                AsForms ->
                    case {erl_parse:parse_exprs(Tokens), Tokens} of
                        {{ok, _}, _} -> ok;
                        {_, [{'-', _}, {atom, _, _} | _]} -> AsForms;
                        {AsExpressions, _} -> max(AsForms, AsExpressions)
                    end
            end;
        {error, Error, _} -> {error, Error}
    end.

parse_forms([]) -> ok;
parse_forms(Tokens) ->
    {Form, Rest} = lists:splitwith(fun(Token) -> element(1, Token) =/= dot end, Tokens),
    case is_directive(Form) orelse erl_parse:parse_form(Form ++ lists:sublist(Rest, 1)) of
        {error, _} = Error -> Error;
        _ -> parse_forms(lists:nthtail(min(1, length(Rest)), Rest))
    end.

%% These are the preprocessor's, and never reach the parser.
is_directive([{'-', _}, {atom, _, Name} | _]) -> lists:member(Name, [define, ifdef, ifndef, 'else', elif, endif]);
is_directive([{'-', _}, {Keyword, _} | _]) -> Keyword =:= 'if' orelse Keyword =:= 'else';
is_directive(_) -> false.

scan(Folder, File, Options) ->
    {ok, Bytes} = file:read_file(filename:join(Folder, File)),
    Encoding = case epp:read_encoding_from_binary(Bytes) of latin1 -> latin1; _ -> utf8 end,
    {ok, Tokens, _} = erl_scan:string(unicode:characters_to_list(Bytes, Encoding) ++ "\n", 1, Options),
    %% OTP 26 alone puts a marker between strings that touch, so that its preprocessor can warn.
    [Token || Token <- Tokens, element(1, Token) =/= string_concat].

spelling(Folder, File) ->
    Tokens = scan(Folder, File, [text, return_comments]),
    {[case Token of {dot, _} -> "."; _ -> erl_scan:text(Token) end || Token <- Tokens, element(1, Token) =/= comment],
     lists:sort([string:trim(Text, trailing, " \t\r") || {comment, _, Text} <- Tokens])}.
