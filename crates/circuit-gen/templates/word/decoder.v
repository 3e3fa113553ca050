{{ intake }}

wire {{ spell::range(corrected_bits) }}corrected;
wire failed;
wire {{ spell::range(count_bits) }}errors;

{{ kernel }}

{{ outlet }}
