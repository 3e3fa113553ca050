//! Every public item of the first release, with the signature that it had. The compiler does the
//! checking: a line that needs an edit here needs one in users' programs too.

use std::path::{Path, PathBuf};

use circuit_gen::Error;
use circuit_gen::models::{Decoder, Divider, Encoder, Multiplier};
use rust_hdl::prelude::*;

macro_rules! released {
    ($block:ty: $($port:ident: $direction:ty, $kind:ty;)*) => {
        const _: fn($block) = |block| {
            fn is_block(_: &(impl Block + Send + 'static)) {}
            is_block(&block);
            let _: fn(PathBuf) -> Result<$block, Error> = <$block>::open;
            let _ = (<$block>::open("a folder"), <$block>::open(Path::new("a folder")));
            let _: (&Signal<In, Clock>, &Signal<In, Bit>) = (&block.clk, &block.rst);
            $(let _: &Signal<$direction, $kind> = &block.$port;)*
        };
    };
}

macro_rules! released_stream {
    ($block:ty: $($status:tt)*) => {
        released! { $block:
            s_axis_tdata: In, Bits<4>;
            s_axis_tvalid: In, Bit;
            s_axis_tready: Out, Bit;
            m_axis_tdata: Out, Bits<4>;
            m_axis_tvalid: Out, Bit;
            m_axis_tready: In, Bit;
            m_axis_tlast: Out, Bit;
            $($status)*
        }
    };
}

released! { Multiplier<4>: en: In, Bit; din: In, Bits<4>; dout: Out, Bits<4>; }
released! { Divider<4, 8>: en: In, Bit; din: In, Bits<4>; dout: Out, Bits<4>; remainder: Out, Bits<8>; }
released_stream! { Encoder<4>: }
released_stream! { Decoder<4, 2>: m_failed: Out, Bit; m_errors: Out, Bits<2>; }

const _: fn() = || {
    fn is_error<T: std::error::Error + miette::Diagnostic + Send + Sync + 'static>() {}
    is_error::<Error>();
    let _: fn(&Error) -> Option<&str> = Error::help;
    let _: fn(codes_core::Error) -> Error = Error::from;
    let _: fn(std::io::Error) -> Error = Error::from;
};
