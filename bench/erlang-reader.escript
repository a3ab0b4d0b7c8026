#!/usr/bin/env escript
%% Prints the milliseconds that erl_scan and erl_parse take over the files in LIST, the best of RUNS.
%% Reading and decoding are not timed. A form with a macro is scanned, and parsed as far as it goes.
-mode(compile).

main([List, Runs]) ->
    {ok, Names} = file:read_file(List),
    Files = [Bytes || Name <- string:lexemes(Names, "\n"), {ok, Bytes} <- [file:read_file(Name)]],
    Times = [lists:sum([time(Bytes) || Bytes <- Files]) || _ <- lists:seq(1, list_to_integer(Runs))],
    io:format("~f~n", [lists:min(Times) / 1000]).

time(Bytes) ->
    Text = case unicode:characters_to_list(Bytes) of
               Chars when is_list(Chars) -> Chars;
               _ -> binary_to_list(Bytes)
           end,
    element(1, timer:tc(fun() -> {ok, Tokens, _} = erl_scan:string(Text), parse(Tokens, []) end)).

parse([{dot, _} = Dot | Rest], Form) ->
    erl_parse:parse_form(lists:reverse(Form, [Dot])),
    parse(Rest, []);
parse([Token | Rest], Form) -> parse(Rest, [Token | Form]);
parse([], _) -> ok.
