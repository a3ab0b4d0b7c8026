{application, notes, [
    {description, "A REST service that keeps notes"},
    {vsn, "1.0.0"},
    {modules, [notes_app, notes_sup, notes_router, notes_store, notes_list_h, notes_item_h]},
    {registered, [notes_sup, notes_store]},
    {applications, [kernel, stdlib, cowboy]},
    {mod, {notes_app, []}},
    {env, [{port, 8080}]}
]}.
