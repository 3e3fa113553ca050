package division;
    typedef logic [7:0] octet;

    function automatic octet divide(octet dividend, octet poly);
        repeat (8) dividend = (dividend << 1) ^ (dividend[7] ? poly : '0);
        return dividend;
    endfunction
endpackage
