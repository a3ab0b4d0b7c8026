local M = {}

local function views_erlang()
  local setting = vim.g.neaterl_view_erlang
  return setting ~= nil and setting ~= false and setting ~= 0
end

local function clients_of(buffer)
  return vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = buffer }) or vim.lsp.buf_get_clients(buffer)
end

local group = vim.api.nvim_create_augroup("neaterl_lsp", {})

-- A server learns a buffer's language when it is attached, so a switch detaches them all.
vim.api.nvim_create_autocmd("User", {
  group = group,
  pattern = "NeaterlSwitchPre",
  callback = function()
    local buffer = vim.api.nvim_get_current_buf()
    for _, client in pairs(clients_of(buffer)) do
      vim.lsp.buf_detach_client(buffer, client.id)
    end
  end,
})

-- An Erlang server that was still starting at the switch would take neaterl for Erlang.
if vim.fn.exists("##LspAttach") == 1 then
  vim.api.nvim_create_autocmd("LspAttach", {
    group = group,
    callback = vim.schedule_wrap(function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      local is_view = vim.api.nvim_buf_is_valid(event.buf) and vim.b[event.buf].neaterl_view
      local types = client and client.config.filetypes
      if is_view and types and not vim.tbl_contains(types, "neaterl") then
        vim.lsp.buf_detach_client(event.buf, client.id)
      end
    end),
  })
end

--- The server must know whether the files that are not open will open as views.
function M.send_setting()
  for _, client in pairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    if client.name == "neaterl" then
      client.rpc.notify("workspace/didChangeConfiguration", { settings = { neaterl = { viewErlang = views_erlang() } } })
    end
  end
end
vim.cmd([[call dictwatcheradd(g:, 'neaterl_view_erlang', {... -> luaeval('require("neaterl").send_setting()')})]])

M.config = {
  name = "neaterl",
  cmd = { "neaterl", "lsp" },
  filetypes = { "neaterl", "erlang" },
  -- Lock files come first, since each application of an umbrella may have a configuration.
  root_markers = { "rebar.lock", "mix.lock", "rebar.config", "mix.exs", "Emakefile", "erlang.mk", ".git" },
  -- A rename must see every buffer, so one server has them all. It finds each file's project itself.
  reuse_client = function(client)
    return client.name == "neaterl" and not client:is_stopped()
  end,
  flags = {
    -- Neovim would hold back the changes in other buffers, even from a rename.
    debounce_text_changes = 0,
    -- An old Neovim sends each change twice once a buffer has been attached again.
    allow_incremental_sync = vim.fn.has("nvim-0.11") == 1,
  },
  before_init = function(params)
    local options = { sendsErlang = true, viewErlang = views_erlang() }
    params.initializationOptions = vim.tbl_extend("keep", options, params.initializationOptions or {})
  end,
}

--- Starts the language server for neaterl and Erlang buffers, also in a Neovim without `vim.lsp.enable`.
function M.enable()
  if vim.lsp.enable then
    return vim.lsp.enable("neaterl")
  end
  local client
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("neaterl_lsp_start", {}),
    pattern = M.config.filetypes,
    callback = function(event)
      if not client or vim.lsp.client_is_stopped(client) then
        client = vim.lsp.start_client(vim.tbl_extend("keep", M.config, { root_dir = vim.fn.getcwd() }))
      end
      if client then
        vim.lsp.buf_attach_client(event.buf, client)
      end
    end,
  })
end

return M
