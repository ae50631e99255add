@import dev.foamline.schemas.Check
@import dev.foamline.services.readmodel.views.LimitFormatter
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param Check check
<th>${PageContext.title(LimitFormatter.property(check.getLimit()).label())}</th>
<td>@template.parts.outcome(check)</td>
<td data-label="Value" class="time"><b>${page.units().text(LimitFormatter.value(check))}</b></td>
<td data-label="Uncertainty" class="time">${page.units().text(LimitFormatter.uncertainty(check))}</td>
<td data-label="Limit">${page.units().text(LimitFormatter.of(check.getLimit()))}</td>
