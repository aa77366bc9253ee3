-- Reads texts in hexadecimal, one a line, and prints what Lua's own lexer makes of the start of each.
-- Nothing may follow "return;", so the parser's message quotes the first token.
for line in io.lines() do
  local text = line:gsub("%x%x", function(hex) return string.char(tonumber(hex, 16)) end)
  local _, message = load("return;" .. text, "=")
  local answer = (message or "nothing"):gsub("^:%d+: ", ""):gsub("^<eof> expected near", "token")
  print((answer:gsub("[\r\n]", {["\r"] = "<CR>", ["\n"] = "<LF>"})))
end
