@import dev.foamline.services.console.Page
@import dev.foamline.services.plot.Figure
@import java.util.List
@param String kind
@param String id
@param List<? extends Figure> figures
@param Object result
<div class="figures">
  @for(int i = 0; i < figures.size(); i++)
    !{String source = Page.address(Page.link("api/plots/" + kind, id), "figure", String.valueOf(i + 1), "edition", String.valueOf(result.hashCode()));}
    <a href="${source}"><img src="${source}" alt="${figures.get(i).title()}" width="900" height="520"></a>
  @endfor
</div>
