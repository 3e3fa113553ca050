{% match self -%}
{% when Self::ToLogic -%}
function to_logic(condition : boolean) return std_logic is
begin
    if condition then
        return '1';
    else
        return '0';
    end if;
end function;
{%- when Self::Choose(of) -%}
function choose(condition : boolean; if_true, if_false : {{ of }})
    return {{ of }} is
begin
    if condition then
        return if_true;
    else
        return if_false;
    end if;
end function;
{%- when Self::Reduce(operator) -%}
-- The {{ operator|upper }} of all bits, as a balanced tree.
function {{ operator }}_reduce(operand : std_logic_vector) return std_logic is
    constant half   : natural := operand'length / 2;
    constant leaves : std_logic_vector(operand'length - 1 downto 0) := operand;
begin
    if half = 0 then
        return leaves(0);
    else
        return {{ operator }}_reduce(leaves(leaves'high downto half))
            {{ operator }} {{ operator }}_reduce(leaves(half - 1 downto 0));
    end if;
end function;
{%- when Self::Part -%}
-- `size` bits from `lowest` up, unknown where they lie outside the vector.
function part_of(vector : std_logic_vector; lowest : integer; size : positive)
    return std_logic_vector is
    variable taken : std_logic_vector(size - 1 downto 0) := (others => 'X');
begin
    for place in taken'range loop
        if lowest + place >= vector'low and lowest + place <= vector'high then
            taken(place) := vector(lowest + place);
        end if;
    end loop;
    return taken;
end function;
{%- when Self::Digits -%}
-- A vector as text, with `size` bits to a digit.
function to_digits(vector : std_logic_vector; size : positive) return string is
    constant numerals : string(1 to 16) := "0123456789abcdef";
    variable shown    : string(1 to (vector'length + size - 1) / size);
    variable rest     : unsigned(vector'length + size - 1 downto 0);
begin
    rest := resize(unsigned(vector), rest'length);
    for place in shown'reverse_range loop
        if is_x(std_logic_vector(rest(size - 1 downto 0))) then
            shown(place) := 'x';
        else
            shown(place) := numerals(to_integer(rest(size - 1 downto 0)) + 1);
        end if;
        rest := shift_right(rest, size);
    end loop;
    return shown;
end function;
{%- endmatch %}
