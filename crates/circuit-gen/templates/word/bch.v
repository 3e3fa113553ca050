{{ named }}

{{ locator }}
{%- if parity.is_some() || recheck.is_some() %}
wire explained = located | ~(|{{ power_sums }});
{%- if let Some(recheck) = recheck %}

// recheck = the other rows of H * root, which must be what they give for the word
{{ recheck.network }}
wire agrees = ({{ spell::replicate(*recheck.bits, "located") }} & recheck) == {{ recheck.sums }};
{%- endif %}
{%- if let Some(parity) = parity %}

// If the parity is still odd without those errors, the parity bit is one more.
wire parity_wrong = {{ parity }} ^ degree[0];
wire too_many = parity_wrong & (degree == 2'd{{ errors }});
{%- endif %}

wire found = explained{% if recheck.is_some() %} & agrees{% endif %}{% if parity.is_some() %} & ~too_many{% endif %};
wire flips = found & located;
{%- endif %}
wire {{ spell::range(error_bits) }}error = {{ error }};
