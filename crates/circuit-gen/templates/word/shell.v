{{ intake }}

{{ logic }}

{{ outlet }}
