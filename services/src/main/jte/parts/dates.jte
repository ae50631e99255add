@import dev.foamline.services.web.console.PageContext
@param PageContext page
<%-- A link may give an exact time, which a date field would drop. --%>
<label>From <input type="${page.given("from").contains("T") ? "text" : "date"}" name="from" value="${page.given("from")}"></label>
<label>Before <input type="${page.given("until").contains("T") ? "text" : "date"}" name="until" value="${page.given("until")}"></label>
