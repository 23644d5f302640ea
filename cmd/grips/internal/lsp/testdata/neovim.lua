-- Edits a Grips and an MPL buffer as a user would. A failed check throws, and the caller then exits with status 1.
local patience = 60000

local function expect(got, want)
  assert(vim.deep_equal(got, want), 'got ' .. vim.inspect(got) .. ', want ' .. vim.inspect(want))
end

local function await_problems(count)
  assert(vim.wait(patience, function() return #vim.diagnostic.get(0) == count end, 5), vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)
end

local function edit(name, lines)
  vim.cmd('hide edit ' .. vim.fn.fnameescape(vim.env.GRIPS_TEST_FOLDER .. '/' .. name))
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, 'c') > 0, pattern)
end

local function ask(method, pattern)
  go_to(pattern)
  local params = vim.lsp.util.make_position_params(0, 'utf-16')
  params.context = { includeDeclaration = true }
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, patience)))
  return answer.result
end

local function highlighted(pattern)
  go_to(pattern)
  return vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), true), 'name')
end

local status
local started = 0
require('grips').setup({
  cmd = { vim.env.GRIPS_TEST_SERVE },
  init_options = { strict = true },
  on_init = function() started = started + 1 end,
  on_exit = function(code) status = code end,
})

-- The second is opened before the server has answered.
edit('first.grips', { 'main = 1' })
edit('a b.grips', { 'pick v = snd (Pair "😀é" v) | Some n -> n', 'main = pick None -- if' })
local problem = await_problems(1)[1]
expect({ problem.code, problem.lnum, problem.col, problem.end_col }, { 'no-match', 0, #'pick v = ', #'pick v = snd (Pair "😀é" v)' })
assert(ask('hover', 'v)').contents.value:find('`None`, from line 2', 1, true))
expect(ask('definition', 'v)').range.start, { line = 0, character = #'pick ' })
expect(#ask('references', 'pick'), 2)
expect(ask('documentSymbol', 'pick')[2].name, 'main')
expect({ highlighted('pick'), highlighted('None'), highlighted('é'), highlighted('if') }, { 'gripsDefinition', 'gripsConstructor', 'gripsString', 'gripsComment' })
vim.cmd('normal! ggA | None -> 0')
await_problems(0)

vim.api.nvim_buf_set_lines(0, -1, -1, true, { 'other = (pi)' })
expect(ask('completion', 'pi\\zs)').items[1].label, 'pick')
go_to('pick')
vim.lsp.buf.rename('choose')
assert(vim.wait(patience, function() return vim.fn.getline(2) == 'main = choose None -- if' end, 5), vim.fn.getline(2))

edit('b.mpl', { 'fun first = x : _ -> x' })
expect(await_problems(1)[1].severity, vim.diagnostic.severity.ERROR)
assert(ask('hover', 'first').contents.value:find('first :: [', 1, true))
expect({ highlighted('fun'), highlighted('first') }, { 'mplDeclaration', 'mplDefinition' })

expect(started, 1)
for _, client in ipairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
  if vim.fn.has('nvim-0.11') == 1 then client:stop() else client.stop() end
end
assert(vim.wait(patience, function() return status end, 5), 'the server has not ended')
expect(status, 0)
vim.cmd('qall!')
