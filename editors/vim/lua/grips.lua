-- Starts `grips lsp` for Grips and MPL buffers, in Neovim 0.7 and later.
local M = {}

-- One server takes all buffers. Neovim's own search for a client misses one that has not finished starting.
local client_id

local function start(config, buffer)
  if vim.fn.has('nvim-0.11') == 1 then
    return vim.lsp.start(config, { bufnr = buffer, attach = false, reuse_client = function() return false end })
  end
  return vim.lsp.start_client(config)
end

-- The config is that of Neovim's client, such as { init_options = { flow = true } }.
function M.setup(config)
  config = vim.tbl_extend('keep', config or {}, { name = 'grips', cmd = { 'grips', 'lsp' } })
  -- The server needs no pause in the typing.
  config.flags = config.flags or { debounce_text_changes = 20 }

  local function attach(buffer)
    local client = client_id and vim.lsp.get_client_by_id(client_id)
    if not client or client:is_stopped() then
      client_id = start(config, buffer)
    end
    if client_id then
      vim.lsp.buf_attach_client(buffer, client_id)
    end
  end

  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('grips', {}),
    pattern = { 'grips', 'mpl' },
    callback = function(event) attach(event.buf) end,
  })
end

return M
