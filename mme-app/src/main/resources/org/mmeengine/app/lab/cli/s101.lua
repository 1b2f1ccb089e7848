-- S101 (3GPP TS 29.276) for Wireshark, printed by "mme wireshark".
-- Save it in the folder that Help > About > Folders gives for personal Lua plugins.
-- It takes GTPv2 message types 4 to 7, and hands all else on port 2123 to Wireshark's own GTP dissector.

-- TABLES

-- Wireshark has given the plain name to Lawo's S101, an audio control protocol. No field's name clashes.
local s101 = Proto("s101_3gpp", "S101 (3GPP TS 29.276)")
local fields = {}

local function field(make, name, ...)
  fields[#fields + 1] = make("s101." .. name, ...)
  return fields[#fields]
end

local ie_titles = {}
for number, ie in pairs(ies) do ie_titles[number] = ie.title end

local f_flags = field(ProtoField.uint8, "header_flags", "Flags", base.HEX)
local f_type = field(ProtoField.uint8, "type", "Message Type", base.DEC, messages)
local f_length = field(ProtoField.uint16, "length", "Message Length")
local f_sequence = field(ProtoField.uint24, "sequence", "Sequence Number")
local f_ie_type = field(ProtoField.uint8, "ie.type", "IE Type", base.DEC, ie_titles)
local f_ie_length = field(ProtoField.uint16, "ie.length", "IE Length")
local f_ie_instance = field(ProtoField.uint8, "ie.instance", "Instance", base.DEC, nil, 0x0f)
local f_ie_value = field(ProtoField.bytes, "ie.value", "Value")
local malformed = ProtoExpert.new("s101.malformed", "Malformed S101 message", expert.group.MALFORMED, expert.severity.ERROR)

-- Digits in TBCD: the low half of each octet comes first, and F is a filler.
local function tbcd(range)
  return (range:bytes():tohex():gsub("(.)(.)", "%2%1"):gsub("F$", ""))
end

-- A layout declares an IE's fields, and returns what reads them. That may return a few words for the Info column.
local layouts = {}

function layouts.bytes(name, title)
  local f = field(ProtoField.bytes, name, title)
  return function(tree, value) tree:add(f, value) end
end

function layouts.integer(name, title)
  local f = field(ProtoField.uint16, name, title)
  return function(tree, value) tree:add(f, value:range(0, math.min(2, value:len()))) end
end

function layouts.imsi(name, title)
  local f = field(ProtoField.string, name, title)
  return function(tree, value)
    tree:add(f, value, tbcd(value))
    return tbcd(value)
  end
end
layouts.mei = layouts.imsi

layouts["handover-indicator"] = function(name, title)
  local f = field(ProtoField.uint8, name, title, base.DEC, indicators)
  return function(tree, value)
    tree:add(f, value:range(0, 1))
    return indicators[value:range(0, 1):uint()]
  end
end

function layouts.cause(name, title)
  local f = field(ProtoField.uint8, name, title, base.DEC, causes)
  local offending = field(ProtoField.uint8, "offending_ie", "Offending IE", base.DEC, ie_titles)
  return function(tree, value)
    tree:add(f, value:range(0, 1))
    if value:len() >= 6 then tree:add(offending, value:range(2, 1)) end
    return causes[value:range(0, 1):uint()]
  end
end

layouts["ip-address"] = function(name, title)
  local by_length = {[4] = field(ProtoField.ipv4, name, title), [16] = field(ProtoField.ipv6, name .. "6", title)}
  return function(tree, value) tree:add(assert(by_length[value:len()]), value) end
end

-- TS 29.276 7.5.9 and 7.5.10: an APN, for a PDN GW its address, and a GRE key.
local function tunnel(name, read_address)
  local apn = field(ProtoField.string, name .. ".apn", "APN")
  local key = field(ProtoField.uint32, name .. ".gre_key", "GRE Key", base.HEX)
  return function(tree, value)
    local stop, at, labels = 1 + value:range(0, 1):uint(), 1, {}
    while at < stop do
      local count = value:range(at, 1):uint()
      labels[#labels + 1] = value:range(at + 1, count):string()
      at = at + 1 + count
    end
    tree:add(apn, value:range(0, stop), table.concat(labels, "."))
    if read_address then
      local count = value:range(stop, 1):uint()
      read_address(tree, value:range(stop + 1, count))
      stop = stop + 1 + count
    end
    tree:add(key, value:range(stop, 4))
  end
end

function layouts.pdn(name) return tunnel(name, layouts["ip-address"](name .. ".address", "PDN GW Address")) end
layouts["s103-tunnel"] = function(name) return tunnel(name) end

-- Some nodes send the IEI octet of the NAS form first.
function layouts.tai(name)
  local plmn = field(ProtoField.string, name .. ".plmn", "PLMN")
  local tac = field(ProtoField.uint16, name .. ".tac", "Tracking Area Code")
  return function(tree, value)
    local at = value:len() == 6 and 1 or 0
    local digits = value:range(at, 3):bytes():tohex():gsub("(.)(.)(.)(.)(.)(.)", "%2%1%4-%6%5%3"):gsub("F$", "")
    tree:add(plmn, value:range(at, 3), digits)
    tree:add(tac, value:range(at + 3, 2))
  end
end

layouts["private-extension"] = function(name)
  local enterprise = field(ProtoField.uint16, name .. ".enterprise_id", "Enterprise ID")
  local content = field(ProtoField.bytes, name .. ".value", "Value")
  return function(tree, value)
    tree:add(enterprise, value:range(0, 2))
    if value:len() > 2 then tree:add(content, value:range(2, value:len() - 2)) end
  end
end

for _, ie in pairs(ies) do ie.read = layouts[ie.layout](ie.field, ie.title) end
s101.fields = fields
s101.experts = {malformed}

local function is_s101(tvb)
  return tvb:len() >= 8 and tvb(0, 1):bitfield(0, 3) == 2 and messages[tvb(1, 1):uint()] ~= nil
end

-- Returns the length of the IE at this offset, or nil if that is more than the message has left.
local function dissect_ie(tvb, at, stop, tree, info)
  local length = stop - at >= 4 and tvb(at + 1, 2):uint()
  if not length or at + 4 + length > stop then return nil end
  local ie = ies[tvb(at, 1):uint()]
  local branch = tree:add(tvb(at, 4 + length), ie and ie.title or "Unknown IE")
  branch:add(f_ie_type, tvb(at, 1))
  branch:add(f_ie_length, tvb(at + 1, 2))
  branch:add(f_ie_instance, tvb(at + 3, 1))
  if length > 0 and not ie then
    branch:add(f_ie_value, tvb(at + 4, length))
  elseif length > 0 then
    local read, words = pcall(ie.read, branch, tvb(at + 4, length))
    if not read then
      branch:add_proto_expert_info(malformed, ie.title .. " does not fit its layout")
    elseif words then
      branch:append_text(": " .. words)
      info[#info + 1] = words
    end
  end
  return 4 + length
end

local function dissect(tvb, pinfo, root)
  local tree = root:add(s101, tvb())
  local info = {messages[tvb(1, 1):uint()]}
  local stated = 4 + tvb(2, 2):uint()
  local stop = math.min(stated, tvb:len())
  -- S101 has no TEID, but the T flag still says where the rest is.
  local at = tvb(0, 1):bitfield(4, 1) == 1 and 12 or 8
  tree:add(f_flags, tvb(0, 1))
  tree:add(f_type, tvb(1, 1))
  tree:add(f_length, tvb(2, 2))
  if at <= tvb:len() then tree:add(f_sequence, tvb(at - 4, 3)) end
  if stated ~= tvb:reported_len() then
    tree:add_proto_expert_info(malformed, "The header says " .. stated .. " octets, and there are " .. tvb:reported_len())
  end
  while at < stop do
    local length = dissect_ie(tvb, at, stop, tree, info)
    if not length then
      if stop == stated then tree:add_proto_expert_info(malformed, "An IE runs past the end of the message") end
      break
    end
    at = at + length
  end
  pinfo.cols.protocol = "S101"
  pinfo.cols.info = table.concat(info, ", ")
  return tvb:len()
end

local ports = DissectorTable.get("udp.port")
local gtp = ports:get_dissector(2123)

function s101.dissector(tvb, pinfo, root)
  if is_s101(tvb) then return dissect(tvb, pinfo, root) end
  return gtp:call(tvb, pinfo, root)
end
ports:add(2123, s101)

-- On other ports, a message must have the right length and start with its Session ID (TS 29.276 7.5.2).
s101:register_heuristic("udp", function(tvb, pinfo, root)
  local first = tvb:len() > 12 and is_s101(tvb) and ies[tvb(8, 1):uint()]
  if not first or (first.field ~= "imsi" and first.field ~= "mei") then return false end
  if 4 + tvb(2, 2):uint() ~= tvb:reported_len() or tvb(9, 2):uint() > 8 then return false end
  dissect(tvb, pinfo, root)
  return true
end)
