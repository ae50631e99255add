@import dev.foamline.physics.units.Property
@import dev.foamline.schemas.Check
@import dev.foamline.services.readmodel.views.LimitFormatter
@import dev.foamline.services.readmodel.views.LineStatus
@import dev.foamline.services.web.console.PageContext
@import dev.foamline.services.web.console.ResultCharts
@import java.util.List
@param PageContext page
@param LineStatus line
@if(line.sample().isPresent())
  !{Check check = line.sample().get().getCheck(); Property property = LimitFormatter.property(check.getLimit());}
  <p class="reading">${page.units().number(property, check.getValue())} <small>${page.units().of(property).symbol()}</small> @template.parts.outcome(check)</p>
  <p class="muted">Latest sample. ${PageContext.title(property.label())} ${page.units().text(LimitFormatter.of(check.getLimit()))}</p>
@endif
@if(line.chart().isPresent())@template.parts.trace(ResultCharts.control(line.chart().get(), List.of(), 30, page))@endif
