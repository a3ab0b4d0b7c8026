return require("neaterl").config
