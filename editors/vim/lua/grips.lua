-- Starts `grips lsp` for Grips and MPL buffers, in Neovim 0.7 and later.
local M = {}

-- The config is that of Neovim's client, such as { init_options = { flow = true } }.
function M.setup(config)
  config = vim.tbl_extend('keep', config or {}, { name = 'grips', cmd = { 'grips', 'lsp' } })
  -- The server needs no pause in the typing.
  config.flags = config.flags or { debounce_text_changes = 20 }
  local client
  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('grips', {}),
    pattern = { 'grips', 'mpl' },
    callback = function(event)
      if vim.lsp.start then
        vim.lsp.start(config, {
          bufnr = event.buf,
          reuse_client = function(other) return other.name == config.name end,
        })
        return
      end
      if not client or vim.lsp.client_is_stopped(client) then
        client = vim.lsp.start_client(config)
      end
      if client then
        vim.lsp.buf_attach_client(event.buf, client)
      end
    end,
  })
end

return M
