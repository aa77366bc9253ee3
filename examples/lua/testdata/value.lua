-- Reads string literals in hexadecimal, one a line, and prints the value of each in hexadecimal.
for line in io.lines() do
  local text = line:gsub("%x%x", function(hex) return string.char(tonumber(hex, 16)) end)
  local value = assert(load("return " .. text))()
  print((value:gsub(".", function(char) return ("%02x"):format(char:byte()) end)))
end
