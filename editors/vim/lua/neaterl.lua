local M = {}

--- Starts the language server for neaterl buffers, also in a Neovim without `vim.lsp.enable`.
function M.enable()
  if vim.lsp.enable then
    return vim.lsp.enable("neaterl")
  end
  local client
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("neaterl_lsp", {}),
    pattern = "neaterl",
    callback = function(event)
      local server = { name = "neaterl", cmd = { "neaterl", "lsp" }, root_dir = vim.fn.getcwd() }
      if vim.lsp.start then
        vim.lsp.start(server)
        return
      end
      if not client or vim.lsp.client_is_stopped(client) then
        client = vim.lsp.start_client(server)
      end
      if client then
        vim.lsp.buf_attach_client(event.buf, client)
      end
    end,
  })
end

return M
