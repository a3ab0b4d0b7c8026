// These are the names that every module has without declaring them, as of OTP 29. A test compares
// the lists with Erlang's own.
import type { Declaration } from "./occurrences.js";

/** Each digit after a name is one of its arities. */
const FUNCTIONS = `
  abs/1 alias/01 apply/23 atom_to_binary/12 atom_to_list/1 binary_part/23 binary_to_atom/12
  binary_to_existing_atom/12 binary_to_float/1 binary_to_integer/12 binary_to_list/13
  binary_to_term/12 bit_size/1 bitstring_to_list/1 byte_size/1 ceil/1 check_old_code/1
  check_process_code/23 date/0 delete_module/1 demonitor/12 disconnect_node/1 element/2 erase/01
  error/123 exit/123 exit_signal/23 float/1 float_to_binary/12 float_to_list/12 floor/1
  garbage_collect/012 get/01 get_keys/01 group_leader/02 halt/012 hd/1 integer_to_binary/12
  integer_to_list/12 iolist_size/1 iolist_to_binary/1 is_alive/0 is_atom/1 is_binary/1
  is_bitstring/1 is_boolean/1 is_float/1 is_function/12 is_integer/13 is_list/1 is_map/1
  is_map_key/2 is_number/1 is_pid/1 is_port/1 is_process_alive/1 is_record/123 is_reference/1
  is_tuple/1 length/1 link/12 list_to_atom/1 list_to_binary/1 list_to_bitstring/1
  list_to_existing_atom/1 list_to_float/1 list_to_integer/12 list_to_pid/1 list_to_port/1
  list_to_ref/1 list_to_tuple/1 load_module/2 make_ref/0 map_get/2 map_size/1 max/2 min/2
  module_loaded/1 monitor/23 monitor_node/2 node/01 nodes/012 now/0 open_port/2 pid_to_list/1
  port_close/1 port_command/23 port_connect/2 port_control/3 port_to_list/1 pre_loaded/0
  process_flag/23 process_info/12 processes/0 purge_module/1 put/2 ref_to_list/1 register/2
  registered/0 round/1 self/0 setelement/3 size/1 spawn/1234 spawn_link/1234 spawn_monitor/1234
  spawn_opt/2345 spawn_request/12345 spawn_request_abandon/1 split_binary/2 statistics/1
  term_to_binary/12 term_to_iovec/12 throw/1 time/0 tl/1 trunc/1 tuple_size/1 tuple_to_list/1
  unalias/1 unlink/1 unregister/1 whereis/1`;

const TYPES = `
  any/0 arity/0 atom/0 binary/0 bitstring/0 bool/0 boolean/0 byte/0 char/0 dynamic/0 float/0
  function/0 identifier/0 integer/0 iodata/0 iolist/0 list/01 map/0 maybe_improper_list/02 mfa/0
  module/0 neg_integer/0 nil/0 no_return/0 node/0 non_neg_integer/0 none/0 nonempty_binary/0
  nonempty_bitstring/0 nonempty_improper_list/2 nonempty_list/01 nonempty_maybe_improper_list/02
  nonempty_string/0 number/0 pid/0 port/0 pos_integer/0 record/0 reference/0 string/0 term/0
  timeout/0 tuple/0`;

export const BUILT_INS = [...parseList("function", FUNCTIONS), ...parseList("type", TYPES)];

export const PREDEFINED_MACROS = words(`
  BASE_MODULE BASE_MODULE_STRING BEAM FEATURE_AVAILABLE FEATURE_ENABLED FILE FUNCTION_ARITY
  FUNCTION_NAME LINE MACHINE MODULE MODULE_STRING OTP_RELEASE`);

export const ATTRIBUTES = words(`
  behaviour callback compile define deprecated dialyzer doc elif else endif erlang error export
  export_record export_type feature if ifdef ifndef import import_record include include_lib module
  moduledoc nifs nominal on_load opaque optional_callbacks record spec type undef vsn warning`);

export function isBuiltIn(kind: string, name: string, arity: number | undefined): boolean {
  return BUILT_INS.some((each) => each.kind === kind && each.name === name && each.arity === arity);
}

function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

function parseList(kind: "function" | "type", list: string): Declaration[] {
  return [...list.matchAll(/(\w+)\/(\d+)/g)].flatMap(([, name = "", arities = ""]) =>
    [...arities].map((digit) => ({ kind, name, arity: Number(digit) })),
  );
}
