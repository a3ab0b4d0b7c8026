/**
 * These functions of erts, kernel and stdlib take a fun and then more, and have no form that takes
 * one argument. Each has its least arity. A test derives them from the exports and specs of OTP.
 */
export const FUN_TAKERS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    array: `foldl/3 foldr/3 from/2 map/2 mapfoldl/3 mapfoldr/3 sparse_foldl/3
      sparse_foldr/3 sparse_map/2 sparse_mapfoldl/3 sparse_mapfoldr/3`,
    dets: "foldl/3 foldr/3",
    dict: "filter/2 fold/3 map/2 merge/3",
    erl_parse: "fold_anno/3 map_anno/2 mapfold_anno/3",
    erlang: "apply/2 spawn_opt/2",
    ets: "foldl/3 foldr/3",
    gb_sets: "filter/2 filtermap/2 fold/3 map/2",
    gb_trees: "map/2",
    lists: `all/2 any/2 dropwhile/2 filter/2 filtermap/2 flatmap/2 foldl/3 foldr/3
      foreach/2 keymap/3 map/2 mapfoldl/3 mapfoldr/3 partition/2 rmerge/3 rumerge/3
      search/2 splitwith/2 takewhile/2 zf/2 zipwith/3 zipwith3/4`,
    maps: `filter/2 filtermap/2 fold/3 foreach/2 groups_from_list/2 intersect_with/3
      map/2 merge_with/3`,
    orddict: "filter/2 fold/3 map/2 merge/3",
    ordsets: "filter/2 filtermap/2 fold/3 map/2",
    prim_eval: "receive/2",
    proc_lib: "spawn_opt/2",
    qlc: "fold/3",
    queue: "all/2 any/2 delete_with/2 delete_with_r/2 filter/2 filtermap/2 fold/3",
    sets: "filter/2 filtermap/2 fold/3 map/2",
    zip: "foldl/3",
  }).flatMap(([module, functions]) =>
    [...functions.matchAll(/(\w+)\/(\d)/g)].map(([, name, arity]): [string, number] => [
      `${module}:${name}`,
      Number(arity),
    ]),
  ),
);
