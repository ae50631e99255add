@import dev.foamline.services.json.Json
@param Object state
!{String symbol = state instanceof Enum<?> known ? Json.symbol(known) : state.toString();}
<span class="badge ${symbol}">${symbol.replace('-', ' ')}</span>
