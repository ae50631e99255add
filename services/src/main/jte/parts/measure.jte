@import dev.foamline.physics.units.Property
@import dev.foamline.services.web.console.PageContext
@param String panel
@param String property
@param String line
@param String product
!{boolean onMeter = property.endsWith(Property.CONDUCTIVITY);}
<a class="button" href="${PageContext.address("/upload", "panel", panel, "kind", onMeter ? "conductivity" : "measurements", "line", line, "product", product)}">Upload a ${onMeter ? "log" : "file"}</a>
@if(onMeter)<a class="button" href="${PageContext.address("/tests", "panel", panel)}">Start the meter</a>@endif
<a class="button" href="${PageContext.address("/enter", "panel", panel, "property", property)}">Type the value</a>
